#pragma once

#include "server/protocol/JsonRpc.h"

#include <QMap>

namespace Countersign {

enum class HttpStatus {
    Ok = 200,
    Accepted = 202,
    BadRequest = 400,
    Unauthorized = 401,
    Forbidden = 403,
    NotFound = 404,
    MethodNotAllowed = 405,
    NotAcceptable = 406,
    RequestTimeout = 408,
    ContentTooLarge = 413,
    UnsupportedMediaType = 415,
    TooManyRequests = 429,
    HeadersTooLarge = 431,
    Unavailable = 503,
};

struct HttpRequest
{
    QByteArray method;
    QByteArray path;                      // less its query
    QMap<QByteArray, QByteArray> headers; // by lower-case name; repeated ones are joined with commas
    QByteArray body;
    bool keepAlive = false;
    QString caller; // known once the request has been admitted

    QByteArray header(const QByteArray &name) const { return headers.value(name); }
};

struct HttpResponse
{
    HttpStatus status = HttpStatus::Ok;
    QByteArray body; // JSON, or empty
    QMap<QByteArray, QByteArray> headers;

    // A JSON-RPC error that names the cause and the way out.
    static HttpResponse refusal(HttpStatus status, const QString &message, const QJsonValue &id = {});
    // The same, for a request that breaks a security rule.
    static HttpResponse securityRefusal(HttpStatus status, const QString &category, const QString &message,
                                        const QJsonValue &id = {});
};

} // namespace Countersign
