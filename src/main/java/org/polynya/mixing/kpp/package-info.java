/** The K-profile parameterisation of vertical mixing (Large, McWilliams and Doney, 1994). */
package org.polynya.mixing.kpp;
