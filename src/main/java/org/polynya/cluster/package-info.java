/** Runs over MPJ Express: the binding, the watch on the ranks, and the start of local ones. */
package org.polynya.cluster;
