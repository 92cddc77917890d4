/** Generators of the inputs of the shipped experiments, and the means to write a set-up from Java. */
package org.polynya.experiments;
