/** Forcing that files prescribe: at the surface, and as relaxation in the interior. */
package org.polynya.forcing;
