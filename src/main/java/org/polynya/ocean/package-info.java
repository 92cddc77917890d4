/** The Boussinesq ocean: its state, its surface forcing and the stages of its step. */
package org.polynya.ocean;
