package dev.sitekeep.testing;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;

/** Makes image files. */
public final class Pictures {
    /** Red and green above, blue and white below. */
    public static final List<Integer> QUARTERS = List.of(0xff0000, 0x00ff00, 0x0000ff, 0xffffff);

    private Pictures() {}

    /** A picture in the colours of {@link #QUARTERS}. */
    public static byte[] quarters(String format, int width, int height) throws IOException {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                image.setRGB(x, y, QUARTERS.get(2 * (2 * y / height) + 2 * x / width));
            }
        }
        return encode(image, format);
    }

    public static byte[] encode(BufferedImage image, String format) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, format, bytes);
        return bytes.toByteArray();
    }
}
