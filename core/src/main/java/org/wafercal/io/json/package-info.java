/**
 * Kits and recipes as JSON. The bytes of a file come in as a {@code Json}, whose errors name their line and key; values
 * go out as trees that are written in one fixed layout. {@code RecipeKeys} and {@code KitKey} list the keys, for the
 * files, the forms and the report alike.
 */
package org.wafercal.io.json;
