namespace Xri.Engine;

/// <summary>Draws the tree for a terminal.</summary>
internal static class TextTree
{
    public static IEnumerable<string> Draw(TreeNode top) => top.Children.SelectMany(root => Draw(root, "", ""));

    private static IEnumerable<string> Draw(TreeNode node, string branch, string indent)
    {
        var trunk = node.Children.Count > 0 ? "\u2502 " : "  ";
        var notes = node.Notes.Select(note =>
            $"{indent}{trunk}{TreeNode.Caption(note.Kind)}: {DisplayText.Escape(note.Text)}"
        );
        var children = node.Children.SelectMany(
            (child, i) =>
                i < node.Children.Count - 1
                    ? Draw(child, indent + "\u251C\u2500 ", indent + "\u2502  ")
                    : Draw(child, indent + "\u2514\u2500 ", indent + "   ")
        );
        return notes.Prepend(branch + DisplayText.Escape(node.Label)).Concat(children);
    }
}
