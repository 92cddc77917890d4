/** Advection, diffusion, forcing and convection of temperature, salinity and passive tracers. */
package org.polynya.ocean.tracer;
