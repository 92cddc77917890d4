/**
 * The public interface for users' own code: boundary values and added tendencies. Start at
 * {@link org.polynya.plugin.Plugin}. Nothing here refers to the model's internal types.
 */
package org.polynya.plugin;
