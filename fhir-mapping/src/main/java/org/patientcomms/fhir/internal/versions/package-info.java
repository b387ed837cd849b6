/**
 * Not API: conversion between R4 and other versions, on the tree.
 *
 * <p>Each element is first put where the other version has room for it. If that would not come back
 * the same, the original also travels in cross-version extensions, which the way back uses for as
 * long as the elements beside them still agree.
 */
@NullMarked
package org.patientcomms.fhir.internal.versions;

import org.jspecify.annotations.NullMarked;
