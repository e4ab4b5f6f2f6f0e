#pragma once

#include "server/transport/HttpMessage.h"

#include <memory>

namespace Countersign {

// Reads one HTTP/1.1 request, and stops after its head so that it can be refused before its body is read.
// The parsing is Boost.Beast's: QtHttpServer shows a request to its handler only once it has buffered it all.
class HttpParser
{
    Q_DISABLE_COPY_MOVE(HttpParser)

public:
    static constexpr int maxHeadBytes = 16 * 1024;

    enum class Progress { NeedMore, Head, Whole };

    explicit HttpParser(int maxBodyBytes);
    ~HttpParser();

    // Removes from `input` what it has used. It gives Head once, and then Whole.
    Result<Progress, HttpResponse> parse(QByteArray &input);
    HttpRequest &request();

private:
    class Private;
    const std::unique_ptr<Private> d;
};

// Such as "HTTP/1.1 200 OK\r\n".
QByteArray httpStatusLine(HttpStatus status);

} // namespace Countersign
