package org.patientcomms.letter.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.BaseRules;
import org.patientcomms.internal.tree.Alphabet;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/** The profiles of a letter's DocumentReference and Binary. */
public final class DocumentRules {

  private static final String BINARY = BinaryView.TYPE + "/";
  private static final byte[] PDF_START = "%PDF-".getBytes(US_ASCII);

  private static final int END_BYTES = 1024;

  private DocumentRules() {}

  static void checkDocument(Located resource, Place place) {
    DocumentView document = new DocumentView(resource);
    Place at = place.under(Profiles.DOCUMENT_NAME);
    BaseRules.fixed(document.status(), "current", at.child("status"));
    List<DocumentView.Attachment> contents = document.attachments();
    if (contents.size() > 1) {
      BaseRules.repeated(at.child("content"));
    }
    for (int i = 0; i < contents.size(); i++) {
      if (!contents.get(i).element().isEmpty()) {
        checkAttachment(contents.get(i), resource, at.child("content", i).child("attachment"));
      }
    }
  }

  public static void checkBinary(BinaryView binary, Place place) {
    Place at = place.under(Profiles.BINARY_NAME);
    BaseRules.fixed(binary.contentType(), Profiles.PDF, at.child("contentType"));
    if (binary.hasSecurityContext()) {
      at.child("securityContext").error(Rule.CARDINALITY, "must be left out of a letter's Binary");
    }
    String data = binary.base64();
    if (data == null) {
      place.child("data").error(Rule.REQUIRED, "is required, since it is what is printed");
    } else {
      checkPdf(data, at.child("data"));
    }
  }

  public static void checkPdf(String base64, Place at) {
    if (!isPdf(base64)) {
      at.warn(Rule.NOT_PDF, "should be a PDF, which begins %PDF-");
    } else if (!hasEnd(base64)) {
      at.warn(
          Rule.DAMAGED_PDF,
          "does not end with %%EOF, so it may have been cut short. Make the PDF again");
    }
  }

  /** Looks at the last bytes before any zeros that pad the file, and decodes no more. */
  private static boolean hasEnd(String base64) {
    int end = base64.length();
    while (base64.charAt(end - 1) == '=' || base64.charAt(end - 1) == 'A') {
      end--;
    }
    int to = Math.min(base64.length(), (end + 4) / 4 * 4);
    String tail = base64.substring(Math.max(0, (to - 2 * END_BYTES) / 4 * 4), to);
    if (!Primitive.BASE64.accepts(tail)) {
      // Text that is no base64 has a problem of its own.
      return true;
    }
    String bytes = new String(Base64.getDecoder().decode(tail), ISO_8859_1);
    int length = bytes.length();
    while (length > 0 && bytes.charAt(length - 1) == 0) {
      length--;
    }
    return bytes.indexOf("%%EOF", length - END_BYTES) >= 0;
  }

  /** A builder refuses what a reader only warns of. */
  public static void checkNewPdf(String base64, Place at) {
    if (!isPdf(base64)) {
      at.error(Rule.NOT_PDF, "must be a PDF, which begins %PDF-");
    }
  }

  public static void checkRoomFor(long base64Length, Place at) {
    // The rest of the document needs a little room too.
    if (base64Length > Limits.DOCUMENT_BYTES - Limits.MIB) {
      at.error(Rule.LIMIT, "must come to at most 47 MiB, to fit a document's limit of 64 MiB");
    }
  }

  public static boolean namesBinary(String url) {
    for (int at = url.indexOf(BINARY); at >= 0; at = url.indexOf(BINARY, at + 1)) {
      int id = at + BINARY.length();
      if (id < url.length() && Alphabet.ID.has(url.charAt(id))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPdf(String base64) {
    String head = base64.substring(0, Math.min(8, base64.length()));
    return Primitive.BASE64.accepts(head)
        && Arrays.equals(Arrays.copyOf(new Bytes(head).toByteArray(), PDF_START.length), PDF_START);
  }

  private static void checkAttachment(DocumentView.Attachment attachment, Located scope, Place at) {
    BaseRules.fixed(attachment.contentType(), Profiles.PDF, at.child("contentType"));
    String url = attachment.url();
    if (url == null) {
      at.child("url").required();
    } else if (url.startsWith(Primitive.UUID_URN)
        && requireNonNullElse(scope.resolve(url), Node.EMPTY).is("Binary")) {
      at.child("url")
          .warn(
              Rule.BINARY_URL,
              "should contain Binary/<id>; the profile's invariant does not allow a urn:uuid");
    } else if (!namesBinary(url)) {
      at.child("url").error(Rule.BINARY_URL, "must contain Binary/<id>");
    }
  }
}
