#include "server/journal/Request.h"

#include "server/base/Literals.h"
#include "server/config/Endpoint.h"
#include "server/journal/VisibleText.h"

#include <QRandomGenerator>

#include <array>
#include <span>

namespace Countersign {

namespace {

// Never stored, so that a copy of the journal is no help in guessing a secret.
const QByteArray &digestKey()
{
    static const QByteArray key = [] {
        std::array<quint32, 8> words{};
        QRandomGenerator::system()->generate(words.begin(), words.end());
        return QByteArrayView(std::as_bytes(std::span(words))).toByteArray();
    }();
    return key;
}

} // namespace

bool Requester::isConsole() const
{
    return session == consoleSession();
}

QString consoleSession()
{
    return u"(console)"_s;
}

Target Target::of(const Endpoint &endpoint)
{
    Target target{endpoint.host, endpoint.port, endpoint.database, endpoint.user, endpoint.schema};
    if (endpoint.driver == Driver::Odbc) {
        // A connection string can hold further secrets, which its display name leaves out.
        Endpoint source = endpoint;
        source.user.clear();
        target.database = source.displayName();
    }
    return target;
}

QString Target::toString() const
{
    QString text;
    if (!user.isEmpty())
        text += user + u'@';
    if (!host.isEmpty())
        text += (host.contains(u':') ? u"[%1]:%2/"_s : u"%1:%2/"_s).arg(host, QString::number(port));
    text += database;
    if (!schema.isEmpty())
        text += u" (schema %1)"_s.arg(schema);
    return text;
}

void RequestStep::addStatement(const Statement &statement, const SecretLookup &lookup)
{
    const QString shown = statement.shownText();
    statements.append(storableText(shown));
    if (!statement.secrets().isEmpty() || statements.constLast() != shown)
        digest += statement.digest(digestKey(), lookup);
}

QString Request::script() const
{
    QStringList statements;
    for (const RequestStep &step : steps)
        statements += step.statements;
    return statements.join(u";\n"_s);
}

} // namespace Countersign
