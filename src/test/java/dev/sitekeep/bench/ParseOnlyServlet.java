package dev.sitekeep.bench;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.fileupload2.core.FileItemInputIterator;
import org.apache.commons.fileupload2.jakarta.servlet6.JakartaServletDiskFileUpload;

/** The floor for form uploads: FileUpload parses the body, and the bytes are only counted. */
@WebServlet("/parse")
public final class ParseOnlyServlet extends HttpServlet {
    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response) throws IOException {
        long total = 0;
        byte[] buffer = new byte[128 * 1024];
        for (FileItemInputIterator parts = new JakartaServletDiskFileUpload().getItemIterator(request);
                parts.hasNext(); ) {
            InputStream part = parts.next().getInputStream();
            for (int count = 0; count >= 0; count = part.read(buffer)) {
                total += count;
            }
        }
        response.getWriter().print(total);
    }
}
