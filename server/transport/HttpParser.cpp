#include "server/transport/HttpParser.h"

#include <boost/beast/http/basic_parser.hpp>
#include <boost/beast/http/status.hpp>

namespace Countersign {
namespace {

namespace http = boost::beast::http;
using BeastError = boost::beast::error_code;
using BeastText = boost::beast::string_view;

QByteArray bytesOf(BeastText text)
{
    return {text.data(), static_cast<qsizetype>(text.size())};
}

} // namespace

class HttpParser::Private final : public http::basic_parser<true>
{
public:
    HttpResponse refusal(const BeastError &error) const
    {
        if (error == http::error::body_limit) {
            return HttpResponse::refusal(
                HttpStatus::ContentTooLarge,
                u"The body is over %1 bytes. Send a shorter one."_s.arg(maxBodyBytes));
        }
        if (error == http::error::header_limit) {
            return HttpResponse::refusal(HttpStatus::HeadersTooLarge,
                                         u"The headers are over %1 bytes. Send fewer."_s.arg(maxHeadBytes));
        }
        return HttpResponse::refusal(HttpStatus::BadRequest, u"This is not valid HTTP/1.1: %1."_s.arg(
                                                                 QString::fromStdString(error.message())));
    }

    HttpRequest request;
    int maxBodyBytes = 0;
    qsizetype headBytes = 0;

private:
    void on_request_impl(http::verb, BeastText method, BeastText target, int, BeastError &) override
    {
        request.method = bytesOf(method);
        request.path = bytesOf(target.substr(0, target.find('?')));
    }

    void on_field_impl(http::field, BeastText name, BeastText value, BeastError &) override
    {
        // Trailers come after the request was admitted, and must not change what it was admitted on.
        if (is_header_done())
            return;
        QByteArray &joined = request.headers[bytesOf(name).toLower()];
        joined += (joined.isEmpty() ? "" : ",") + bytesOf(value);
    }

    void on_header_impl(BeastError &error) override
    {
        if (request.headers.contains("transfer-encoding") && !chunked())
            error = http::error::bad_transfer_encoding;
    }

    std::size_t on_body_impl(BeastText body, BeastError &) override
    {
        request.body.append(body.data(), static_cast<qsizetype>(body.size()));
        return body.size();
    }

    std::size_t on_chunk_body_impl(std::uint64_t, BeastText body, BeastError &error) override
    {
        return on_body_impl(body, error);
    }

    void on_response_impl(int, BeastText, int, BeastError &) override {}
    void on_body_init_impl(const boost::optional<std::uint64_t> &, BeastError &) override {}
    void on_chunk_header_impl(std::uint64_t, BeastText, BeastError &) override {}
    void on_finish_impl(BeastError &) override {}
};

HttpParser::HttpParser(int maxBodyBytes)
    : d(std::make_unique<Private>())
{
    d->maxBodyBytes = maxBodyBytes;
    d->body_limit(static_cast<std::uint64_t>(maxBodyBytes));
    d->header_limit(maxHeadBytes);
}

HttpParser::~HttpParser() = default;

Result<HttpParser::Progress, HttpResponse> HttpParser::parse(QByteArray &input)
{
    const bool hadHead = d->is_header_done();
    while (!d->is_done() && !input.isEmpty()) {
        BeastError error;
        const auto used =
            static_cast<qsizetype>(d->put(boost::asio::const_buffer(input.constData(), input.size()), error));
        input.remove(0, used);
        d->headBytes += hadHead ? 0 : used;
        // Beast bounds neither a head that comes in pieces nor the line before a chunk.
        if (d->headBytes + (error == http::error::need_more ? input.size() : 0) > maxHeadBytes)
            error = http::error::header_limit;
        if (error == http::error::need_more)
            return Progress::NeedMore;
        if (!error && d->is_header_done() && d->content_length().value_or(0) > std::uint64_t(d->maxBodyBytes))
            error = http::error::body_limit;
        if (error)
            return d->refusal(error);
        if (!hadHead && d->is_header_done()) {
            d->request.keepAlive = d->keep_alive();
            return Progress::Head;
        }
    }
    return d->is_done() ? Progress::Whole : Progress::NeedMore;
}

HttpRequest &HttpParser::request()
{
    return d->request;
}

QByteArray httpStatusLine(HttpStatus status)
{
    const auto code = static_cast<unsigned>(status);
    return "HTTP/1.1 " + QByteArray::number(code) + ' '
           + bytesOf(http::obsolete_reason(http::int_to_status(code))) + "\r\n";
}

} // namespace Countersign
