#pragma once

#include "gui/browse/ObjectPage.h"

#include <QWidget>

class QStackedWidget;
class QTabBar;

namespace Countersign {

class Badge;
class Banner;
class EmptyState;
class IconLabel;
class Label;
class LoadingPane;
class ResultGrid;
class RulesPanel;
class SheetTable;
class TopologyPicture;

// All about the selected object, in tabs. Rows, rules and the topology are read when their tab is first
// shown.
class DetailsPane : public QWidget
{
    Q_OBJECT

public:
    explicit DetailsPane(Console &console, QWidget *parent = nullptr);

    void showObject(const ObjectPath &path);
    void reload();

Q_SIGNALS:
    void opened(const Countersign::ObjectPath &path);

private:
    [[nodiscard]] QLayout *makeHeader();
    [[nodiscard]] QWidget *makeTabs();
    [[nodiscard]] bool isTable() const { return m_subject.type > ObjectType::Schema; }
    void showHeader();
    void showPage(const ObjectPage &page);
    void pickTab();
    void showTab();
    void loadSample();
    void loadRules();
    void loadTopology();

    Console &m_console;
    ObjectPath m_selected;
    ObjectPath m_subject; // whose page is shown
    std::optional<ObjectPage> m_page;
    QSet<QString> m_loadedTabs;
    QHash<bool, QString> m_lastTab; // by isTable(), so that going from table to table keeps the tab

    IconLabel *m_icon;
    Label *m_title;
    Badge *m_environment;
    Badge *m_readOnly;
    Label *m_location;
    Label *m_facts;
    Banner *m_marksWarning;
    QTabBar *m_tabs;
    QStackedWidget *m_stack;
    SheetTable *m_sheet;
    EmptyState *m_emptySheet;
    ResultGrid *m_sample;
    RulesPanel *m_rules;
    TopologyPicture *m_topology;
    LoadingPane *m_samplePane;
    LoadingPane *m_rulesPane;
    LoadingPane *m_topologyPane;
    LoadingPane *m_pagePane = nullptr;
};

} // namespace Countersign
