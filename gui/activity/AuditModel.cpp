#include "gui/activity/AuditModel.h"

#include "gui/common/Moments.h"
#include "gui/common/Widgets.h"
#include "server/journal/VisibleText.h"

namespace Countersign {

namespace {

constexpr int auditRowsPerPage = 200;

QIcon eventIcon(const AuditEntry &entry)
{
    const Tone tone = AuditModel::eventTone(entry);
    switch (entry.event) {
    case AuditEvent::Requested:
        return Theme::icon(u"inbox"_s, Theme::roleOf(tone));
    case AuditEvent::Approved:
    case AuditEvent::SelfApproved:
    case AuditEvent::ClientApproved:
        return Theme::icon(u"check"_s, Theme::roleOf(tone));
    case AuditEvent::Intent:
        return Theme::icon(u"play"_s, Theme::roleOf(tone));
    case AuditEvent::Outcome:
        return Theme::icon(tone);
    default:
        return Theme::icon(u"close"_s, Theme::roleOf(tone));
    }
}

} // namespace

AuditModel::AuditModel(Journal &journal, QObject *parent)
    : QAbstractTableModel(parent)
    , m_journal(journal)
{
}

void AuditModel::search(const QString &text)
{
    m_loadNewer.abandon();
    m_hasOlder = false;
    beginResetModel();
    m_text = text;
    m_rows.clear();
    loadOlder();
    endResetModel();
}

void AuditModel::catchUp()
{
    if (m_loadNewer.isRunning() || (m_rows.isEmpty() && isLoading())) {
        m_isBehind = true;
        return;
    }
    m_isBehind = false;
    const AuditQuery query{.text = m_text, .after = entry(0).serial, .limit = auditRowsPerPage};
    m_loadNewer.start(
        [journal = &m_journal, query](const CancelToken &) { return readRows(*journal, query); },
        [this](const Result<QList<Row>> &rows) {
            if (!rows)
                Q_EMIT failed(rows.error());
            else if (rows->size() == auditRowsPerPage)
                search(m_text); // more may lie between these and the ones that are shown
            else
                insert(0, *rows);
        });
}

QString AuditModel::eventText(const AuditEntry &entry)
{
    switch (entry.event) {
    case AuditEvent::Requested:
        return tr("Requested");
    case AuditEvent::Approved:
        return tr("Approved");
    case AuditEvent::SelfApproved:
        return tr("Self-approved");
    case AuditEvent::ClientApproved:
        return tr("Client-approved");
    case AuditEvent::Rejected:
        return tr("Rejected");
    case AuditEvent::Voided:
        return tr("Voided");
    case AuditEvent::Refused:
        return tr("Refused");
    case AuditEvent::Intent:
        return tr("Intent");
    case AuditEvent::StopRequested:
        return tr("Stop requested");
    case AuditEvent::Outcome:
        break;
    }
    switch (entry.outcome.value_or(Outcome::Status::Unknown)) {
    case Outcome::Status::Succeeded:
        return tr("Succeeded");
    case Outcome::Status::Failed:
        return tr("Failed");
    case Outcome::Status::RolledBack:
        return tr("Rolled back");
    case Outcome::Status::Unknown:
        break;
    }
    return tr("Outcome unknown");
}

Tone AuditModel::eventTone(const AuditEntry &entry)
{
    switch (entry.event) {
    case AuditEvent::Approved:
    case AuditEvent::SelfApproved:
    case AuditEvent::ClientApproved:
        return Tone::Info;
    case AuditEvent::Rejected:
    case AuditEvent::Refused:
        return Tone::Warning;
    case AuditEvent::Outcome:
        if (entry.outcome == Outcome::Status::RolledBack)
            return Tone::Warning;
        return entry.outcome == Outcome::Status::Succeeded ? Tone::Success : Tone::Danger;
    default:
        return Tone::Neutral;
    }
}

int AuditModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : int(m_rows.size());
}

int AuditModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant AuditModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const Row &row = m_rows.at(index.row());
    const int column = index.column();
    if (role == Qt::DisplayRole)
        return row.cells.at(column);
    if (role == Qt::ToolTipRole && column > Event)
        return plainToolTip(row.cells.at(column));
    if (role == Qt::DecorationRole && column == Event)
        return eventIcon(row.entry);
    if (role == Qt::ForegroundRole && (column == Serial || column == Time || column == Detail))
        return Theme::color(ColorRole::MutedText);
    if (role == Qt::TextAlignmentRole && column == Serial)
        return (Qt::AlignRight | Qt::AlignVCenter).toInt();
    return {};
}

QVariant AuditModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return QStringList{tr("Entry"),    tr("Time"),      tr("Event"), tr("By"),
                       tr("Database"), tr("Statement"), tr("Detail")}
        .value(section);
}

bool AuditModel::canFetchMore(const QModelIndex &parent) const
{
    return !parent.isValid() && m_hasOlder && !isLoading();
}

void AuditModel::fetchMore(const QModelIndex &parent)
{
    if (canFetchMore(parent))
        loadOlder();
}

Result<QList<AuditModel::Row>> AuditModel::readRows(Journal &journal, const AuditQuery &query)
{
    ASSIGN_OR_RETURN(const QList<AuditEntry> entries, AuditTrail(journal).list(query));
    QList<Row> rows;
    for (const AuditEntry &entry : entries) {
        rows.append({entry,
                     {QString::number(entry.serial), Moments::exact(entry.at), eventText(entry),
                      visibleLine(entry.actor), visibleLine(entry.database), visibleLine(entry.statement),
                      visibleLine(entry.detail)}});
    }
    return rows;
}

void AuditModel::loadOlder()
{
    AuditQuery query{.text = m_text, .limit = auditRowsPerPage};
    if (!m_rows.isEmpty())
        query.before = m_rows.constLast().entry.serial;
    m_loadOlder.start(
        [journal = &m_journal, query](const CancelToken &) { return readRows(*journal, query); },
        [this](const Result<QList<Row>> &rows) {
            m_hasOlder = rows && rows->size() == auditRowsPerPage;
            if (rows)
                insert(rowCount(), *rows);
            else
                Q_EMIT failed(rows.error());
        });
}

void AuditModel::insert(int place, const QList<Row> &rows)
{
    if (!rows.isEmpty()) {
        // A view may ask for more while it is being told of these, and would be given them again.
        const bool hasOlder = std::exchange(m_hasOlder, false);
        beginInsertRows({}, place, place + int(rows.size()) - 1);
        m_rows.insert(place, rows.size(), {});
        std::ranges::copy(rows, m_rows.begin() + place);
        m_hasOlder = hasOlder;
        endInsertRows();
    }
    Q_EMIT loaded();
    if (m_isBehind)
        catchUp();
}

} // namespace Countersign
