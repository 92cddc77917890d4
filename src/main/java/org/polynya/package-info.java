/** Polynya's Java API: {@link org.polynya.Simulation}, and for plug-ins the package {@code org.polynya.plugin}. */
package org.polynya;
