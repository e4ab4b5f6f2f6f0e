#pragma once

#include "server/base/Result.h"

#include <QJsonObject>

#include <optional>

namespace Countersign {

enum class LogLevel { Debug, Info, Notice, Warning, Error, Critical, Alert, Emergency };

// The modes of elicitation that a client has declared.
struct ElicitationSupport
{
    bool form = false;
    bool url = false;
};

struct ElicitationAnswer
{
    enum class Action { Accept, Decline, Cancel };

    Action action = Action::Cancel;
    QJsonObject content; // as the client sent it: the asker checks it
};

// The way back to the client while one of its requests is being served. Thread-safe. What the
// client has not asked for, or its revision does not have, is dropped.
class ClientLink
{
    Q_DISABLE_COPY_MOVE(ClientLink)

public:
    ClientLink() = default;
    virtual ~ClientLink() = default;

    // A value that does not rise is dropped.
    virtual void reportProgress(double done, std::optional<double> total, const QString &message) = 0;
    // The text must hold no secret and no SQL literal.
    virtual void log(LogLevel level, const QString &text) = 0;

    virtual ElicitationSupport elicitationSupport() const = 0;
    // Shows a form and waits for the answer, for ten minutes at most. Works over STDIO only.
    // Fails with UnsupportedCapability when no form can be shown or the client refuses it, with
    // ExecutionTimeout, with Cancelled, and with InvalidArgument when the answer is malformed.
    virtual Result<ElicitationAnswer> elicit(const QString &message, const QJsonObject &schema,
                                             const QJsonObject &meta) = 0;
};

} // namespace Countersign
