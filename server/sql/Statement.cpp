#include "server/sql/Statement.h"

#include "server/sql/Lexer.h"
#include "server/sql/Quoting.h"

#include <QBitArray>
#include <QMessageAuthenticationCode>

namespace Countersign {
namespace {

// Shorter pieces of a secret turn up in any message by chance.
constexpr qsizetype shortestPiece = 4;

bool isWholeWord(const QString &text, qsizetype begin, qsizetype end)
{
    return (begin == 0 || !text.at(begin - 1).isLetterOrNumber())
           && (end == text.size() || !text.at(end).isLetterOrNumber());
}

void markPieces(const QString &message, const QString &secret, QBitArray &hidden)
{
    const qsizetype length = qMin(shortestPiece, secret.size());
    for (qsizetype i = 0; length > 0 && i + length <= message.size(); ++i) {
        // Case folding misses a piece that cuts a surrogate pair.
        const QStringView piece = QStringView(message).sliced(i, length);
        if ((secret.contains(piece) || secret.contains(piece, Qt::CaseInsensitive))
            && (length == shortestPiece || isWholeWord(message, i, i + length)))
            hidden.fill(true, i, i + length);
    }
}

} // namespace

Secret::Secret(QString valueOrName, QString placeholder, bool isReference)
    : m_valueOrName(std::move(valueOrName))
    , m_placeholder(std::move(placeholder))
    , m_isReference(isReference)
{
}

Secret Secret::literal(const QString &value)
{
    return {value, marker(), false};
}

Secret Secret::reference(const QString &name, const QString &placeholder)
{
    return {name, placeholder, true};
}

QString Secret::marker()
{
    return u"******"_s;
}

std::optional<QString> Secret::reveal(const SecretLookup &lookup) const
{
    if (!m_isReference)
        return m_valueOrName;
    const std::optional<QString> value = lookup ? lookup(m_valueOrName) : std::nullopt;
    return value && !value->isEmpty() ? value : std::nullopt;
}

Statement::Statement(const QString &sql)
{
    append(sql);
}

Statement &Statement::append(const QString &sql)
{
    // Joining neighbours makes equality and the digest independent of how the text was put together.
    if (!m_parts.isEmpty() && !m_parts.last().secret)
        m_parts.last().sql += sql;
    else if (!sql.isEmpty())
        m_parts.append({sql, std::nullopt});
    return *this;
}

Statement &Statement::append(const Statement &other)
{
    const QList<Part> parts = other.m_parts; // `other` may be this statement
    for (const Part &part : parts) {
        if (part.secret)
            m_parts.append(part);
        else
            append(part.sql);
    }
    return *this;
}

Statement &Statement::appendSecret(const Secret &secret)
{
    m_parts.append({{}, secret});
    return *this;
}

Statement &Statement::appendHidden(const QString &sql)
{
    const bool isQuoted = sql.size() > 1 && (sql.back() == u'\'' || sql.back() == u'"');
    m_parts.append({sql, Secret::literal(isQuoted ? Token{TokenKind::String, sql}.unquoted() : sql)});
    return *this;
}

QList<Secret> Statement::secrets() const
{
    QList<Secret> result;
    for (const Part &part : m_parts) {
        if (part.secret)
            result.append(*part.secret);
    }
    return result;
}

QString Statement::shownText() const
{
    QString text;
    for (const Part &part : m_parts)
        text += part.secret ? quoteLiteral(part.secret->placeholder(), Dialect::MySql) : part.sql;
    return text;
}

Result<QString> Statement::executableText(const SecretLookup &lookup) const
{
    QString text;
    for (const Part &part : m_parts) {
        if (!part.secret || !part.sql.isEmpty()) {
            text += part.sql;
            continue;
        }
        const std::optional<QString> value = part.secret->reveal(lookup);
        if (!value) {
            return Error{ErrorCode::InvalidConfiguration,
                         u"The secret behind %1 is not configured."_tr.arg(part.secret->placeholder()),
                         u"Add it under `secrets:` in the configuration, or run the manual package."_tr};
        }
        ASSIGN_OR_RETURN(const QString literal, quoteDistSqlLiteral(*value));
        text += literal;
    }
    return text;
}

QByteArray Statement::digest(const QByteArray &key, const SecretLookup &lookup) const
{
    QMessageAuthenticationCode code(QCryptographicHash::Sha256, key);
    const auto addField = [&code](const QString &field) {
        const QByteArray bytes = field.toUtf8();
        code.addData(QByteArray::number(bytes.size()) + ':' + bytes);
    };
    for (const Part &part : m_parts) {
        addField(part.sql);
        addField(part.secret ? part.secret->placeholder() : QString());
        addField(part.secret ? part.secret->referenceName() : QString());
        addField(part.secret ? part.secret->reveal(lookup).value_or(QString()) : QString());
    }
    return code.result();
}

QString Statement::scrub(const QString &message, const SecretLookup &lookup) const
{
    QBitArray hidden(message.size());
    for (const Part &part : m_parts) {
        if (!part.secret)
            continue;
        markPieces(message, part.secret->reveal(lookup).value_or(QString()), hidden);
        markPieces(message, part.sql.mid(1, part.sql.size() - 2), hidden);
    }
    QString result;
    for (qsizetype i = 0; i < message.size(); ++i) {
        if (!hidden.testBit(i))
            result += message.at(i);
        else if (i == 0 || !hidden.testBit(i - 1))
            result += Secret::marker();
    }
    return result;
}

} // namespace Countersign
