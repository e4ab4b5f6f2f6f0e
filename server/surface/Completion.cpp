#include "server/surface/Completion.h"

#include "server/surface/Payloads.h"

#include <QSet>

#include <algorithm>

namespace Countersign {
namespace {

struct Matches
{
    QList<Candidate> items;
    bool isFallback = false;
};

Matches matching(const QList<Candidate> &candidates, const QString &prefix)
{
    QList<Candidate> starting;
    QList<Candidate> containing;
    QSet<QString> seen;
    for (const Candidate &candidate : candidates) {
        const qsizetype position = candidate.value.indexOf(prefix, 0, Qt::CaseInsensitive);
        if (position < 0 || seen.contains(candidate.value))
            continue;
        seen.insert(candidate.value);
        (position == 0 ? starting : containing).append(candidate);
    }
    return starting.isEmpty() ? Matches{containing, !prefix.isEmpty()} : Matches{starting, false};
}

bool isExact(const Candidate &candidate, const QString &prefix)
{
    return candidate.value.compare(prefix, Qt::CaseInsensitive) == 0;
}

void rank(QList<Candidate> &items, const QString &prefix)
{
    std::sort(items.begin(), items.end(), [&](const Candidate &a, const Candidate &b) {
        if (isExact(a, prefix) != isExact(b, prefix))
            return isExact(a, prefix);
        if (a.updated != b.updated)
            return a.updated > b.updated;
        const int order = a.value.compare(b.value, Qt::CaseInsensitive);
        return order == 0 ? a.value < b.value : order < 0;
    });
}

QJsonObject valueDetail(const Candidate &candidate, const QString &prefix, const QString &source)
{
    QJsonObject detail{{u"value"_s, candidate.value},
                       {u"label"_s, candidate.label.isEmpty() ? candidate.value : candidate.label},
                       {u"source"_s, source},
                       {u"rankingReason"_s, u"alphabetical"_s}};
    if (candidate.updated.isValid()) {
        detail.insert(u"updateTime", candidate.updated.toUTC().toString(Qt::ISODateWithMs));
        detail.insert(u"rankingReason", u"recent-first"_s);
    }
    if (isExact(candidate, prefix))
        detail.insert(u"rankingReason", u"exact-match"_s);
    return detail;
}

QString diagnosticOf(const Candidates &candidates, const Matches &matches)
{
    if (!matches.items.isEmpty())
        return u"ok"_s;
    if (!candidates.missingContext.isEmpty())
        return u"missing_context"_s;
    return candidates.items.isEmpty() ? u"no_candidates"_s : u"prefix_filtered_all_candidates"_s;
}

QJsonObject textObject(const QHash<QString, QString> &values)
{
    QJsonObject object;
    for (auto entry = values.cbegin(); entry != values.cend(); ++entry)
        object.insert(entry.key(), entry.value());
    return object;
}

QString referenceTypeOf(const CompletionRequest &request)
{
    return request.reference.contains(u"://") ? u"ref/resource"_s : u"ref/prompt"_s;
}

QJsonObject recoveryNotes(const CompletionRequest &request, const Candidates &candidates)
{
    const auto notes = [](const QString &advice, const NextAction &action) {
        return QJsonObject{{u"recovery"_s, advice}, {u"next-actions"_s, toJson(QList{action})}};
    };
    const auto completeAgain = [&](const QString &argument) {
        return NextAction::completion(u"Complete "_s + argument, referenceTypeOf(request), request.reference,
                                      argument, textObject(request.context));
    };
    if (!candidates.missingContext.isEmpty()) {
        return notes(u"Choose %1 first, and send it in context.arguments."_s.arg(
                         candidates.missingContext.join(u", ")),
                     completeAgain(candidates.missingContext.constFirst()));
    }
    if (!candidates.items.isEmpty())
        return notes(u"Nothing matches. Try a shorter prefix."_s, completeAgain(request.argument));
    const QString advice = u"There is nothing to choose from here."_s;
    return notes(advice, NextAction::resourceRead(u"Read the capabilities"_s,
                                                  resourceUri({u"capabilities"_s}), advice));
}

QJsonObject explanation(const CompletionRequest &request, const Candidates &candidates,
                        const Matches &matches)
{
    QJsonObject notes = matches.items.isEmpty() ? recoveryNotes(request, candidates) : QJsonObject();
    notes.insert(u"response-mode", u"list"_s);
    notes.insert(u"reference-type", referenceTypeOf(request));
    notes.insert(u"reference", request.reference);
    notes.insert(u"argument", request.argument);
    notes.insert(u"prefix", request.prefix);
    notes.insert(u"match-strategy", matches.isFallback ? u"contains_fallback"_s : u"prefix"_s);
    notes.insert(u"context-arguments", textObject(request.context));
    notes.insert(u"candidate-count", candidates.items.size());
    notes.insert(u"missing-context-arguments", QJsonArray::fromStringList(candidates.missingContext));
    notes.insert(u"ranking-policy", QJsonArray{u"exact-match"_s, u"recent-first"_s, u"alphabetical"_s});
    notes.insert(u"diagnostic", diagnosticOf(candidates, matches));
    if (!candidates.inferredContext.isEmpty()) {
        QHash<QString, QString> provenance = candidates.inferredContext;
        std::fill(provenance.begin(), provenance.end(), u"server_defaulted"_s);
        notes.insert(u"inferred-context-arguments", textObject(candidates.inferredContext));
        notes.insert(u"argument-provenance", textObject(provenance));
    }
    return notes;
}

} // namespace

Candidates Candidates::of(const QStringList &values, const QString &source)
{
    Candidates candidates{.source = source};
    for (const QString &value : values)
        candidates.items.append(Candidate{value});
    return candidates;
}

QJsonObject completionResult(const CompletionRequest &request, const Candidates &candidates, int maxValues)
{
    Matches matches = matching(candidates.items, request.prefix);
    rank(matches.items, request.prefix);

    QJsonArray values;
    QJsonArray details;
    const QList<Candidate> best = matches.items.mid(0, maxValues);
    for (const Candidate &candidate : best) {
        values.append(candidate.value);
        details.append(valueDetail(candidate, request.prefix, candidates.source));
    }

    QJsonObject meta{{metaKey(u"value-details"), details}};
    const QJsonObject notes = explanation(request, candidates, matches);
    for (auto note = notes.constBegin(); note != notes.constEnd(); ++note)
        meta.insert(metaKey(note.key()), note.value());
    return {{u"completion"_s, QJsonObject{{u"values"_s, values},
                                          {u"total"_s, matches.items.size()},
                                          {u"hasMore"_s, matches.items.size() > best.size()}}},
            {u"_meta"_s, meta}};
}

} // namespace Countersign
