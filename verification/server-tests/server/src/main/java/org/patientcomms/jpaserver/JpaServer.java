package org.patientcomms.jpaserver;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.jpa.api.config.JpaStorageSettings;
import ca.uhn.fhir.jpa.provider.JpaSystemProvider;
import ca.uhn.fhir.jpa.search.DatabaseBackedPagingProvider;
import ca.uhn.fhir.jpa.test.config.TestR4Config;
import ca.uhn.fhir.rest.server.RestfulServer;
import ca.uhn.fhir.rest.server.provider.ResourceProviderFactory;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.eclipse.jetty.server.Server;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

/** HAPI's JPA server on an in-memory H2, on a free loopback port, until standard input closes. */
public final class JpaServer {

  private JpaServer() {}

  public static void main(String[] args) throws Exception {
    System.setProperty("unlimited_db_connection", "true");
    var spring = new AnnotationConfigApplicationContext(TestR4Config.class);
    spring.getBean(JpaStorageSettings.class).setReuseCachedSearchResultsForMillis(null);

    var fhir = new RestfulServer(FhirContext.forR4());
    fhir.registerProviders(
        spring.getBean("myResourceProvidersR4", ResourceProviderFactory.class).createProviders());
    fhir.registerProvider(spring.getBean(JpaSystemProvider.class));
    fhir.setPagingProvider(spring.getBean(DatabaseBackedPagingProvider.class));

    var servlets = new ServletContextHandler();
    servlets.addServlet(new ServletHolder(fhir), "/fhir/*");
    var server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    server.setHandler(servlets);
    server.start();
    System.out.println("Serving " + server.getURI().resolve("/fhir"));
    System.in.transferTo(OutputStream.nullOutputStream());
    System.exit(0);
  }
}
