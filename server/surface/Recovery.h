#pragma once

#include "server/base/Result.h"
#include "server/surface/Payloads.h"

namespace Countersign {

// A failure as the client sees it: a message, and what to do about it. A plain value.
//
// A handler that returns an Error gets one made for it. Build one by hand for a category that no
// error code stands for, or to add fields:
//
//     return Recovery(u"unsafe_sql_attempted"_s, message)
//         .with(u"suggested_arguments"_s, arguments)
//         .withActions({NextAction::toolCall(...)});
//
// Each category in the table in Recovery.cpp brings its recovery_category, advice and, unless they depend
// on the call, its next actions.
class Recovery
{
public:
    // The category follows the error's code, and the remedy becomes the advice.
    explicit Recovery(const Error &error);
    Recovery(const QString &category, QString message);

    // These return a changed copy.
    Recovery with(const QString &field, const QJsonValue &value) const;
    Recovery withAdvice(const QString &modelAction) const;
    Recovery withActions(const QList<NextAction> &actions) const;
    Recovery withHints(const QList<Hint> &resourcesToRead) const;

    const QString &message() const { return m_message; }
    QString category() const;

    // The "recovery" object alone, for replies that embed one.
    QJsonObject recoveryObject() const;
    // The whole error payload: response_mode, request_id, message and recovery.
    QJsonObject payload() const;

private:
    QString m_message;
    QJsonObject m_fields;
};

} // namespace Countersign
