#include "server/workflow/SecretInput.h"

#include "server/base/JsonWriter.h"
#include "server/workflow/RuleSet.h"

#include <QJsonObject>
#include <QRegularExpression>

namespace Countersign {

Result<QString> propertyFromInput(const QJsonValue &value)
{
    if (value.isObject() || value.isArray())
        return Error{ErrorCode::InvalidArgument, u"It must be text, a number or a boolean."_tr};
    return value.isString() ? value.toString().trimmed() : QString::fromUtf8(Json::toBytes(value));
}

Result<Secret> secretFromInput(const QJsonValue &value, const QString &role, const QString &key)
{
    if (value.isObject()) {
        const QString name = value.toObject().value(u"secret_ref").toString().trimmed();
        if (name.isEmpty())
            return Error{ErrorCode::InvalidArgument, u"Its secret_ref must name a configured secret."_tr};
        static const QRegularExpression separators(u"[^A-Z0-9]+"_s);
        const QString label = QString(role + u'_' + key).toUpper().replace(separators, u"_"_s);
        return Secret::reference(name, u"<SECRET_VALUE_%1>"_s.arg(label));
    }
    ASSIGN_OR_RETURN(const QString text, propertyFromInput(value));
    static const QRegularExpression reference(uR"(\A\$\{([\w.-]+)\}\z)"_s);
    if (const QRegularExpressionMatch match = reference.match(text); match.hasMatch())
        return Secret::reference(match.captured(1), text);
    if (isSecretPlaceholder(text))
        return Error{ErrorCode::InvalidArgument, u"That is a placeholder. Give the value, or ${NAME}."_tr};
    return Secret::literal(text);
}

} // namespace Countersign
