#pragma once

#include <QDateTime>
#include <QHash>
#include <QJsonObject>
#include <QStringList>

namespace Countersign {

struct CompletionRequest
{
    QString reference; // a prompt's name, or a URI template
    QString argument;
    QString prefix;                  // what has been typed so far
    QHash<QString, QString> context; // the arguments already chosen; never empty strings
    QJsonObject meta;                // of the completion target, from its descriptor
};

struct Candidate
{
    QString value;
    QString label{};
    QDateTime updated{}; // when valid, the most recent comes first
};

// Every value that the caller may see. Matching the prefix, ranking, the cap and the diagnostics
// are done by completionResult().
struct Candidates
{
    QList<Candidate> items;
    QString source{};                          // such as "metadata"
    QStringList missingContext{};              // arguments that have to be chosen first
    QHash<QString, QString> inferredContext{}; // filled in because there was only one choice

    static Candidates of(const QStringList &values, const QString &source);
};

// The result of completion/complete.
QJsonObject completionResult(const CompletionRequest &request, const Candidates &candidates, int maxValues);

} // namespace Countersign
