#include "server/transport/HttpMessage.h"

namespace Countersign {

HttpResponse HttpResponse::refusal(HttpStatus status, const QString &message, const QJsonValue &id)
{
    const bool isTransient = status == HttpStatus::TooManyRequests || status == HttpStatus::Unavailable;
    return {status, errorMessage(id, {isTransient ? RpcCode::Busy : RpcCode::InvalidRequest, message})};
}

HttpResponse HttpResponse::securityRefusal(HttpStatus status, const QString &category, const QString &message,
                                           const QJsonValue &id)
{
    const QJsonObject recovery{{u"response_mode"_s, u"recovery"_s},
                               {u"recovery_category"_s, u"transport_security"_s},
                               {u"category"_s, category},
                               {u"recoverable"_s, false}};
    const QJsonObject payload{
        {u"response_mode"_s, u"recovery"_s}, {u"message"_s, message}, {u"recovery"_s, recovery}};
    return {status, errorMessage(id, {RpcCode::InvalidParams, message, payload})};
}

} // namespace Countersign
