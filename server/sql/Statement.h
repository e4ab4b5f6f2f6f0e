#pragma once

#include "server/base/Result.h"

#include <QByteArray>
#include <QList>
#include <QString>

#include <functional>
#include <optional>

namespace Countersign {

// Gives the value of a configured secret, or nothing when no such name is configured.
using SecretLookup = std::function<std::optional<QString>(const QString &name)>;

// A value that is sent to the database and shown to nobody, or a reference to one.
class Secret
{
public:
    [[nodiscard]] static Secret literal(const QString &value);
    // `placeholder` stands for the value wherever the statement is shown, such as ${AES_KEY}.
    [[nodiscard]] static Secret reference(const QString &name, const QString &placeholder);
    // What stands for a literal secret: six asterisks.
    [[nodiscard]] static QString marker();

    [[nodiscard]] bool isReference() const { return m_isReference; }
    [[nodiscard]] QString referenceName() const { return m_isReference ? m_valueOrName : QString(); }
    [[nodiscard]] QString placeholder() const { return m_placeholder; }
    // Nothing for a reference that `lookup` does not know, or knows only as empty text.
    [[nodiscard]] std::optional<QString> reveal(const SecretLookup &lookup = {}) const;

    friend bool operator==(const Secret &, const Secret &) = default;

private:
    Secret(QString valueOrName, QString placeholder, bool isReference);

    QString m_valueOrName;
    QString m_placeholder;
    bool m_isReference;
};

// One SQL or DistSQL statement, built from parts so that hiding a secret is never a text replacement.
// A value type with no tie to a thread. Only executableText() ever holds a secret.
class Statement
{
public:
    Statement() = default;
    explicit Statement(const QString &sql);

    // SQL as it stands: quote names and values first.
    Statement &append(const QString &sql);
    Statement &append(const Statement &other);
    // A DistSQL string holding the secret. The statement adds the quotes.
    Statement &appendSecret(const Secret &secret);
    // SQL that is sent as it stands and shown as a masked string, for a secret that the caller has already
    // quoted.
    Statement &appendHidden(const QString &sql);

    [[nodiscard]] bool isEmpty() const { return m_parts.isEmpty(); }
    [[nodiscard]] QList<Secret> secrets() const;

    // For replies, logs, windows and the journal: '******' for a secret, the placeholder for a reference.
    [[nodiscard]] QString shownText() const;
    // Fails when a reference is unresolved, or when DistSQL cannot carry a secret exactly.
    [[nodiscard]] Result<QString> executableText(const SecretLookup &lookup = {}) const;

    // HMAC-SHA-256 over every part, secret values and resolved references included.
    [[nodiscard]] QByteArray digest(const QByteArray &key, const SecretLookup &lookup = {}) const;
    // Removes this statement's secrets from a database's error message, also where it quotes only a piece of
    // one.
    [[nodiscard]] QString scrub(const QString &message, const SecretLookup &lookup = {}) const;

    friend bool operator==(const Statement &, const Statement &) = default;

private:
    struct Part
    {
        QString sql; // empty for a secret that is still to be quoted
        std::optional<Secret> secret;

        friend bool operator==(const Part &, const Part &) = default;
    };

    QList<Part> m_parts;
};

} // namespace Countersign
