package org.patientcomms.examples.server;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.rest.server.RestfulServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;
import org.patientcomms.letter.LetterSubmission;

/**
 * Serves {@link SubmitLetter} in embedded Jetty. It has no authentication, so it stays on loopback.
 */
public final class LetterServer {

  private LetterServer() {}

  public static void main(String[] args) throws Exception {
    Server server = start(8080, letter -> System.out.println("Received " + letter));
    System.out.println("POST letters to " + server.getURI() + "$submit-letter");
    server.join();
  }

  static Server start(int port, Consumer<LetterSubmission> printRoom) throws Exception {
    RestfulServer fhir = new RestfulServer(FhirContext.forR4());
    fhir.registerProvider(new SubmitLetter(printRoom));

    ServletContextHandler servlets = new ServletContextHandler();
    servlets.addServlet(fhir, "/*");
    Server server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    server.setHandler(servlets);
    server.start();
    return server;
  }
}
