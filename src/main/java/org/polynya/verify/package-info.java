/** Compares runs with references and with each other. */
package org.polynya.verify;
