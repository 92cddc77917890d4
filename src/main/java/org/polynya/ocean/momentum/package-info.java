/** The momentum equations, up to the velocity that the pressure has yet to correct. */
package org.polynya.ocean.momentum;
