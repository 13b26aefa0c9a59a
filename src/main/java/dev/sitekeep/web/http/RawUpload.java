package dev.sitekeep.web.http;

import dev.sitekeep.content.StagingBatch;
import dev.sitekeep.failure.Failure;
import dev.sitekeep.failure.Reason;
import dev.sitekeep.files.Limits;
import dev.sitekeep.files.NewFile;
import dev.sitekeep.files.SitePath;
import dev.sitekeep.files.TypePolicy;
import dev.sitekeep.files.UploadMeter;
import java.io.IOException;

/** Stores a request's whole body as one file. */
public final class RawUpload {
    private RawUpload() {}

    /** Stages the body, refusing by name and announced length before any of it is read. */
    public static NewFile receive(Exchange exchange, StagingBatch batch, SitePath path) throws IOException {
        path.requireName();
        if (exchange.header("Content-Range").isPresent()) {
            // RFC 9110 section 14.5: storing a part as the whole would destroy the file.
            throw new Failure(Reason.BAD_REQUEST, "request.partialWrite");
        }
        exchange.service(TypePolicy.class).checkName(path);
        UploadMeter meter = new UploadMeter(exchange.service(Limits.class), exchange.site());
        meter.expect(path.toString(), exchange.request().getContentLengthLong());
        return new NewFile(path, batch.add(meter.meter(path.toString(), exchange.body())));
    }
}
