namespace XriModule;

internal static partial class Cures
{
    private static Cure[] OfInventories =>
        [
            new(InventoryRemedies.ProvideBase, "BaseXri", "If it is a relative one, pass -BaseXri."),
            new(InventoryRemedies.ChooseVersion, "Syntax", "Pass -Syntax V1 or -Syntax V2 to decide for every row."),
            new(InventoryRemedies.ForceVersion, "Syntax", "Use -Syntax {subject}."),
            new(InventoryRemedies.ReadAsUris, "Form", "Pass -Form Uri to read the XRI in it."),
            new(InventoryRemedies.ReadAsUris, null, "Import-XriInventory -Form Uri reads the XRI in it."),
            new(InventoryRemedies.ReadAsPlainTable, "Column", "If they are your own, pass -Column {subject}."),
            new(InventoryRemedies.NameXriColumn, null, "Pipe the rows through ConvertTo-XriInventory first."),
            new(InventoryRemedies.ReplaceAnyway, "Force", "Fix the import, or pass -Force to export without them."),
            new(InventoryRemedies.ReplaceWorkbook, "Force", "-Force replaces it, and all its sheets are lost."),
        ];
}
