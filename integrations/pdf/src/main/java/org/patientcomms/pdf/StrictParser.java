package org.patientcomms.pdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdfparser.PDFParser;
import org.apache.pdfbox.pdfparser.XrefTrailerResolver;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;

/** PDFBox's parser, made to stop where it would log a fault and go on, and to count its work. */
final class StrictParser extends PDFParser {

  private final Budget.Spent spent;

  StrictParser(byte[] pdf, int length, Budget.Spent spent) throws IOException {
    super(new RandomAccessReadBuffer(ByteBuffer.wrap(pdf, 0, length)));
    this.spent = spent;
    xrefTrailerResolver =
        new XrefTrailerResolver() {
          @Override
          public void setXRef(COSObjectKey key, long offset) {
            spent.add(Budget.OBJECTS, 1);
            super.setXRef(key, offset);
          }
        };
  }

  static Unreadable damaged() {
    return new Unreadable(
        Rule.DAMAGED_PDF, "is damaged; make it again, and keep it as bytes, never in a string");
  }

  @Override
  protected void prepareDecryption() {
    if (document.getTrailer() != null && document.getTrailer().containsKey(COSName.ENCRYPT)) {
      throw new Unreadable(
          Rule.ENCRYPTED_PDF,
          "is encrypted, which NHS Notify refuses even if it opens with no password; save it with no protection");
    }
  }

  @Override
  public @Nullable COSBase dereferenceCOSObject(COSObject object) {
    spent.add(Budget.DEPTH, 1);
    try {
      COSBase found = super.dereferenceCOSObject(object);
      if (found == null && document.getXrefTable().containsKey(object.getKey())) {
        throw damaged();
      }
      return found;
    } catch (IOException e) {
      throw damaged();
    } finally {
      spent.add(Budget.DEPTH, -1);
    }
  }

  @Override
  protected @Nullable COSBase parseDirObject() throws IOException {
    spent.add(Budget.OBJECTS, 1);
    spent.add(Budget.DEPTH, 1);
    long start = source.getPosition();
    try {
      COSBase parsed = super.parseDirObject();
      // Objects may overlap in the file, so that one long string is kept many times.
      if (parsed instanceof COSString || parsed instanceof COSName) {
        spent.add(Budget.KEPT_BYTES, source.getPosition() - start);
      }
      return parsed;
    } finally {
      spent.add(Budget.DEPTH, -1);
    }
  }

  @Override
  protected COSStream parseCOSStream(COSDictionary dictionary) throws IOException {
    long start = source.getPosition();
    COSStream stream = super.parseCOSStream(dictionary);
    spent.add(Budget.INFLATED_BYTES, source.getPosition() - start);
    return new CheckedStream(stream, spent);
  }
}
