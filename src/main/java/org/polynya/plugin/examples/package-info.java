/** The plug-ins that ship with Polynya. They use the public interface alone. */
package org.polynya.plugin.examples;
