module org.example.app {
  requires org.patientcomms;
}
