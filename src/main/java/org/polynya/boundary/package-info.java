/** Open boundaries, written once for a side with a normal and a tangent. */
package org.polynya.boundary;
