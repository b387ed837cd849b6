/**
 * Not API: maps any record to and from the tree, and holds the Jakarta constraints that any profile
 * can use. A component's name is its element's name.
 */
@NullMarked
package org.patientcomms.internal.records;

import org.jspecify.annotations.NullMarked;
