/** Winton's thermodynamics: snow on two layers of ice, the upper of which holds brine. */
package org.polynya.seaice.winton;
