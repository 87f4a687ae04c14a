package org.wafercal.ui.batch;

import atlantafx.base.theme.Styles;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.wafercal.report.campaign.SpotValue;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;

/** Chooses a campaign's values and their limits. The parameter and the format also choose what its plot shows. */
final class CampaignValues extends VBox {
    private final CampaignModel model;

    CampaignValues(CampaignModel model) {
        super(6);
        this.model = model;
        Form form = model.form;
        Button add = Controls.button("campaign-add", "Add", model::addValue);
        add.disableProperty()
                .bind(form.watch(now -> CampaignModel.FREQUENCY.in(now).isBlank()));
        VBox listed = Controls.withId("campaign-values", new VBox());
        form.watch(CampaignModel::spots)
                .subscribe(spots -> listed.getChildren()
                        .setAll(spots.stream().map(this::entry).toList()));
        getChildren()
                .addAll(
                        Controls.heading("Values of the campaign"),
                        Controls.row(
                                form.control(CampaignModel.PARAMETER),
                                form.control(CampaignModel.FORMAT),
                                typed(CampaignModel.FREQUENCY)),
                        Controls.row(typed(CampaignModel.LOWER), typed(CampaignModel.UPPER), add),
                        Controls.problem("campaign-problem", model.problem),
                        listed);
    }

    private Node entry(SpotValue spot) {
        String text = spot.title() + (spot.hasLimits() ? ": " + spot.describeLimits() : "");
        return Controls.row(
                Controls.stretched(Controls.paragraph(text, Styles.TEXT_SMALL)),
                Controls.styled(
                        Controls.dropButton("campaign-remove", "Remove " + spot.title(), () -> model.removeValue(spot)),
                        Styles.SMALL));
    }

    private TextField typed(Field<String> field) {
        TextField input = Controls.described(model.form.textField(field, 4), field.label());
        input.setOnAction(event -> model.addValue());
        return Controls.stretched(input);
    }
}
