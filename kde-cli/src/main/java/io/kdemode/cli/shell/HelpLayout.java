package io.kdemode.cli.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Renders {@code --help}. Each mixin is a section named after its field, and the footer holds examples. */
final class HelpLayout {
    private static final int WIDTH = 80;
    private static final int OPTION_WIDTH = 24;

    private HelpLayout() {}

    static String render(CommandLine command) {
        UsageMessageSpec usage = command.getCommandSpec().usageMessage();
        usage.width(WIDTH)
                .longOptionsMaxWidth(OPTION_WIDTH)
                .abbreviateSynopsis(true)
                .descriptionHeading("%n")
                .parameterListHeading("%n")
                .commandListHeading("%nCommands:%n")
                .footerHeading(usage.footer().length == 0 ? "" : "%nExamples:%n");
        usage.sectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpLayout::options);
        return command.setSeparator(" ").getUsageMessage(Help.Ansi.OFF);
    }

    private static String options(Help help) {
        CommandSpec command = help.commandSpec();
        List<OptionSpec> own = new ArrayList<>(command.options());
        StringBuilder sections = new StringBuilder();
        for (Map.Entry<String, CommandSpec> mixin : command.mixins().entrySet()) {
            String name = mixin.getKey();
            own.removeAll(mixin.getValue().options());
            String heading = Character.toUpperCase(name.charAt(0)) + name.substring(1);
            sections.append(section(heading, mixin.getValue().options(), help));
        }
        return own.size() > 1 ? section("Options", own, help) + sections : sections + section("Other", own, help);
    }

    private static String section(String heading, List<OptionSpec> options, Help help) {
        String list = help.optionListExcludingGroups(
                options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
        return list.isEmpty() ? "" : System.lineSeparator() + heading + ":" + System.lineSeparator() + list;
    }
}
