/** MITgcm's bulk_force package: surface fluxes over water and ice from the state of the air, with the file data.blk. */
package org.polynya.forcing.bulk;
