/** The ocean's diagnostics that are functions of its state and its forcing. */
package org.polynya.ocean.diagnostics;
