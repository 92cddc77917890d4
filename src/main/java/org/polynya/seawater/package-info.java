/** Properties of sea water: equations of state and the absorption of light. */
package org.polynya.seawater;
