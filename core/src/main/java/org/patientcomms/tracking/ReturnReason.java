package org.patientcomms.tracking;

/** Why a letter came back. Each constant's name is its reason code. */
public enum ReturnReason {
  R01("Addressee gone away"),
  R02("Address incomplete"),
  R03("Address inaccessible"),
  R04("Addressee unknown"),
  R05("Addressee gone away/Refused"),
  R06("Not called for"),
  R07("No such address"),
  R08("No reason given"),
  R09("Deceased"),
  R10("Miscellaneous");

  private final String meaning;

  ReturnReason(String meaning) {
    this.meaning = meaning;
  }

  /** Returns the reason text that goes with the code. */
  public String meaning() {
    return meaning;
  }
}
