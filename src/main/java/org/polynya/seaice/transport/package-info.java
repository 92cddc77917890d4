/** Advection and diffusion of the ice's area, thickness, snow, salt and tracers. */
package org.polynya.seaice.transport;
