/** Ice streams and shelves: the stress balance, the transport of thickness and the moving front. Time is in years. */
package org.polynya.streamice;
