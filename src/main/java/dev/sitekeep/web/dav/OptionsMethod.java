package dev.sitekeep.web.dav;

import jakarta.servlet.http.HttpServletResponse;

/** RFC 4918 section 10.1. */
final class OptionsMethod {
    /** The methods that apply to a file and a folder alike. */
    static final String ON_EXISTING = "OPTIONS, GET, HEAD, DELETE, COPY, MOVE, PROPFIND, PROPPATCH, LOCK, UNLOCK";

    private OptionsMethod() {}

    /** Names every method for every path, as a client may judge the whole share by one answer. */
    static void serve(DavRequest request) {
        HttpServletResponse response = request.response();
        response.setHeader("DAV", "1, 2");
        response.setHeader("MS-Author-Via", "DAV");
        response.setHeader("Allow", ON_EXISTING + ", PUT, MKCOL");
        response.setContentLength(0);
    }
}
