package org.patientcomms.internal.json;

import java.util.List;

/** A service through which a module above core adds its types. */
public interface JsonForms {
  List<JsonForm<?>> forms();
}
