/** The mixed layer of Price, Weller and Pinkel: one kernel, for the column tool and for the three-dimensional model. */
package org.polynya.mixing.pwp;
