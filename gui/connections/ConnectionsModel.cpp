#include "gui/connections/ConnectionsModel.h"

#include "gui/common/Widgets.h"
#include "server/base/Text.h"

namespace Countersign {

void ConnectionsModel::setDatabases(const QList<DatabaseConfig> &databases)
{
    QList<Entry> entries;
    for (const DatabaseConfig &database : databases) {
        const Entry *known = entry(rowOf(database.name));
        const bool unchanged = known && known->config.endpoint == database.endpoint;
        entries.append({database, unchanged ? known->report : std::nullopt});
    }
    beginResetModel();
    m_entries = entries;
    endResetModel();
}

void ConnectionsModel::setReport(const DatabaseConfig &checked, const ConnectionReport &report)
{
    const int row = rowOf(checked.name);
    if (row < 0 || m_entries.at(row).config.endpoint != checked.endpoint)
        return;
    m_entries[row].report = report;
    Q_EMIT dataChanged(index(row, Status), index(row, Status));
}

const ConnectionsModel::Entry *ConnectionsModel::entry(int row) const
{
    return row >= 0 && row < m_entries.size() ? &m_entries.at(row) : nullptr;
}

int ConnectionsModel::rowOf(const QString &name) const
{
    for (int row = 0; row < m_entries.size(); ++row) {
        if (m_entries.at(row).config.name == name)
            return row;
    }
    return -1;
}

QString ConnectionsModel::approvalTitle(ApprovalMode mode)
{
    if (mode == ApprovalMode::Operator)
        return tr("Operator");
    return mode == ApprovalMode::Client ? tr("Client") : tr("Read-only");
}

QString ConnectionsModel::approvalMeaning(ApprovalMode mode)
{
    if (mode == ApprovalMode::Operator)
        return tr("Every write waits for your approval.");
    if (mode == ApprovalMode::Client)
        return tr("Writes run without you, on the MCP client's own confirmation. They are still audited.");
    return tr("Writes are refused. Previews and manual packages still work.");
}

int ConnectionsModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : int(m_entries.size());
}

int ConnectionsModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : FieldCount;
}

QString ConnectionsModel::textOf(const Entry &entry, int field)
{
    switch (field) {
    case Name:
        return entry.config.name;
    case Environment:
        return entry.config.environment;
    case Approval:
        return approvalTitle(entry.config.approval);
    case Target:
        return entry.config.endpoint.displayName();
    default:
        if (!entry.report)
            return tr("Not tested");
        return entry.report->failure ? tr("Failed") : tr("Ready");
    }
}

QVariant ConnectionsModel::data(const QModelIndex &index, int role) const
{
    const Entry *shown = entry(index.row());
    if (!shown)
        return {};
    const int field = index.column();
    if (role == Qt::DisplayRole)
        return Text::revealHidden(textOf(*shown, field));
    if (role == Qt::ToolTipRole)
        return plainToolTip(field == Approval ? approvalMeaning(shown->config.approval)
                                              : textOf(*shown, field));
    if (role == Qt::DecorationRole && field == Name)
        return Theme::icon(u"database"_s);
    if (role == Qt::DecorationRole && field == Status && shown->report)
        return Theme::icon(shown->report->failure ? Tone::Danger : Tone::Success);
    if (role == Qt::ForegroundRole && field == Status && !shown->report)
        return Theme::color(ColorRole::MutedText);
    return {};
}

QVariant ConnectionsModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return QStringList{tr("Name"), tr("Environment"), tr("Approval"), tr("Target"), tr("Status")}.value(
        section);
}

} // namespace Countersign
