package org.wispsleep.sensor.video;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;

/** Decodes a PNG, JPEG or PGM file, whichever its first bytes say that it is. */
final class Pictures {
  private static final int LARGEST = 16_384;

  /** Larger pictures are thinned to about this many pixels across as they are decoded. */
  private static final int DECODED = 1280;

  private Pictures() {}

  static Picture read(Path file, String name) {
    try (var in = new DataInputStream(new BufferedInputStream(TextFiles.open(file)))) {
      in.mark(2);
      int magic = in.readUnsignedShort();
      if (magic == ('P' << 8 | '5') || magic == ('P' << 8 | '2')) {
        return pgm(in, (magic & 0xFF) == '2', name);
      }
      in.reset();
      return switch (magic) {
        case 0x8950 -> decode(in, "png", name);
        case 0xFFD8 -> decode(in, "jpeg", name);
        default -> throw UserException.invalid(name + " is no PNG, JPEG or PGM picture; remove it");
      };
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw UserException.invalid(name + " is cut off or damaged; copy it again, or remove it", e);
    }
  }

  private static Picture decode(InputStream in, String format, String name) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
    try (var stream = new MemoryCacheImageInputStream(in)) {
      List<String> warnings = new ArrayList<>();
      reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
      reader.setInput(stream, true, true);
      checkSize(reader.getWidth(0), reader.getHeight(0), name);
      int thinning = (Math.max(reader.getWidth(0), reader.getHeight(0)) - 1) / DECODED + 1;
      ImageReadParam how = reader.getDefaultReadParam();
      how.setSourceSubsampling(thinning, thinning, 0, 0);
      BufferedImage image = reader.read(0, how);
      // The JPEG reader only warns of a missing end, and paints it grey.
      if (warnings.stream().anyMatch(text -> text.matches("(?is).*(truncated|premature).*"))) {
        throw new EOFException();
      }
      return brightness(image);
    } finally {
      reader.dispose();
    }
  }

  private static Picture brightness(BufferedImage image) {
    int width = image.getWidth();
    var picture = new Picture(width, image.getHeight());
    // getRGB would put a gamma curve on grey pictures.
    boolean grey =
        image.getColorModel().getNumColorComponents() == 1
            && !(image.getColorModel() instanceof IndexColorModel);
    float scale = 255f / ((1 << image.getSampleModel().getSampleSize(0)) - 1);
    int[] row = new int[width];
    for (int y = 0; y < image.getHeight(); y++) {
      if (grey) {
        image.getRaster().getSamples(0, y, width, 1, 0, row);
      } else {
        image.getRGB(0, y, width, 1, row, 0, width);
      }
      for (int x = 0; x < width; x++) {
        picture.set(x, y, grey ? scale * row[x] : luma(row[x]));
      }
    }
    return picture;
  }

  private static float luma(int rgb) {
    return 0.299f * (rgb >> 16 & 0xFF) + 0.587f * (rgb >> 8 & 0xFF) + 0.114f * (rgb & 0xFF);
  }

  private static Picture pgm(DataInputStream in, boolean text, String name) throws IOException {
    int width = number(in);
    int height = number(in);
    int white = number(in);
    checkSize(width, height, name);
    if (white < 1 || white > 0xFFFF) {
      throw new IOException("white is " + white);
    }
    var picture = new Picture(width, height);
    int depth = white > 0xFF ? 2 : 1;
    byte[] row = new byte[text ? 0 : width * depth];
    for (int y = 0; y < height; y++) {
      in.readFully(row);
      for (int x = 0; x < width; x++) {
        int value = text ? number(in) : row[x * depth] & 0xFF;
        if (!text && depth == 2) {
          value = value << 8 | (row[x * depth + 1] & 0xFF);
        }
        picture.set(x, y, 255f * value / white);
      }
    }
    return picture;
  }

  /** The next number after any space and comments. Takes one byte beyond it. */
  private static int number(DataInputStream in) throws IOException {
    int next = in.readUnsignedByte();
    boolean comment = next == '#';
    while (comment || Character.isWhitespace(next)) {
      next = in.readUnsignedByte();
      comment = next == '#' || (comment && next != '\n' && next != '\r');
    }
    var digits = new StringBuilder();
    while (next >= '0' && next <= '9' && digits.length() < 12) {
      digits.append((char) next);
      next = in.read();
    }
    return Integer.parseInt(digits.toString());
  }

  private static void checkSize(int width, int height, String name) {
    if (Math.min(width, height) < Picture.SMALLEST || Math.max(width, height) > LARGEST) {
      throw UserException.invalid(
          "%s is %d by %d pixels; use frames with sides from %d to %d"
              .formatted(name, width, height, Picture.SMALLEST, LARGEST));
    }
  }
}
