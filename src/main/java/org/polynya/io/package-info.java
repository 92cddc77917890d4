/** Input files, MDS output, pickups and checksums, all driven by the declarations of fields. */
package org.polynya.io;
