#pragma once

#include "server/base/Result.h"

#include <QJsonObject>
#include <QList>

namespace Countersign {

inline constexpr int maxMessageDepth = 64;
inline constexpr int maxBatchSize = 100;

enum class RpcCode {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    Busy = -32000,
    ResourceNotFound = -32002,
    HeaderMismatch = -32020,
    UnsupportedVersion = -32022,
};

struct RpcError
{
    RpcCode code = RpcCode::InternalError;
    QString message;
    QJsonObject data;
};

template<typename T>
using RpcResult = Result<T, RpcError>;

struct Message
{
    enum class Kind { Request, Notification, Response, Invalid };

    Kind kind = Kind::Invalid;
    QJsonValue id; // a string or an integer; null when there is none, or it could not be read
    QString method;
    QJsonObject params; // of a response: the whole message
    RpcError defect;    // of an invalid message

    // A key of params._meta in the protocol's own namespace, such as "protocolVersion".
    QJsonValue protocolMeta(QStringView name) const;
    // The name of the tool or prompt, or the URI, that a request is about.
    QString target() const;
};

// One line of STDIO or one HTTP body. It holds at least one message, if only an invalid one.
struct Envelope
{
    QList<Message> messages;
    bool isBatch = false;
};

Envelope parseEnvelope(const QByteArray &bytes);

// Refuses a message that is too large or deep to parse. Its id is looked for this near either end, where
// clients put it, so that the sender is not left waiting.
inline constexpr qsizetype idSearchBytes = 256;
Envelope unreadEnvelope(const QByteArray &bytes, const QString &problem);

QString protocolMetaKey(QStringView name);

// These give compact JSON, with no line break.
QByteArray resultMessage(const QJsonValue &id, const QByteArray &result);
QByteArray errorMessage(const QJsonValue &id, const RpcError &error);
QByteArray notificationMessage(const QString &method, const QJsonObject &params);
QByteArray requestMessage(qint64 id, const QString &method, const QJsonObject &params);

} // namespace Countersign
