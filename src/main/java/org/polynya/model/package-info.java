/** Assembles the packages into a model, steps it and writes its output. */
package org.polynya.model;
