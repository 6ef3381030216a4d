// SPDX-License-Identifier: GPL-2.0-only
/* The verbs and options of the key type. */

#include <linux/keyctl.h>
#include <linux/string.h>

#include "command.h"
#include "envelope.h"

#define CREATING	(BIT(PUF_VERB_NEW) | BIT(PUF_VERB_IMPORT))
#define LOADING		BIT(PUF_VERB_LOAD)
#define NUMBER_MAX	0x7fffffff

static int bad_syntax(const char **why, const char *cause)
{
	return puf_because(why, PUF_ERR_SYNTAX, cause);
}

static int parse_blob(struct puf_command *command, struct puf_text *text, const char **why)
{
	int size = puf_text_take_public_hex(text, command->blob_data, sizeof(command->blob_data));

	if (!size && !puf_text_size(text))
		return bad_syntax(why, "the blob is missing");
	if (size == -E2BIG)
		return puf_because(why, PUF_ERR_DAMAGED, "it is longer than any blob");
	if (size <= 0)
		return puf_because(why, PUF_ERR_DAMAGED, "it is not whole bytes of hex");
	return puf_blob_parse(&command->blob, command->blob_data, size, why);
}

static int parse_use(struct puf_command *command, struct puf_text *text, const char **why)
{
	struct puf_text word = puf_text_take_word(text);

	if (puf_text_is(&word, "user"))
		command->policy |= PUF_POLICY_USER;
	else if (puf_text_is(&word, "fscrypt"))
		command->policy |= PUF_POLICY_FSCRYPT;
	else if (!puf_text_is(&word, "logon"))
		return bad_syntax(why, "use= takes logon, user or fscrypt");
	return 0;
}

static int parse_label(struct puf_command *command, struct puf_text *text, const char **why)
{
	command->label = puf_text_take_word(text);
	if (puf_text_size(&command->label) > PUF_LABEL_MAX)
		return bad_syntax(why, "a label has at most 255 bytes");
	return 0;
}

static int parse_ring(struct puf_command *command, struct puf_text *text, const char **why)
{
	static const char * const names[] = {
		[-KEY_SPEC_THREAD_KEYRING] = "@t",
		[-KEY_SPEC_PROCESS_KEYRING] = "@p",
		[-KEY_SPEC_SESSION_KEYRING] = "@s",
		[-KEY_SPEC_USER_KEYRING] = "@u",
		[-KEY_SPEC_USER_SESSION_KEYRING] = "@us",
	};
	struct puf_text word = puf_text_take_word(text);
	bool special;
	u32 id;

	for (size_t i = 1; i < ARRAY_SIZE(names); i++) {
		if (puf_text_is(&word, names[i])) {
			command->ring = -(s32)i;
			return 0;
		}
	}

	special = puf_text_take_prefix(&word, "-");
	if (!puf_text_to_number(word, special ? ARRAY_SIZE(names) - 1 : NUMBER_MAX, &id) || !id)
		return bad_syntax(why, "ring= takes a keyring's ID, or @t, @p, @s, @u or @us");
	command->ring = special ? -(s32)id : (s32)id;
	return 0;
}

static int parse_device(struct puf_command *command, struct puf_text *text, const char **why)
{
	struct puf_text word = puf_text_take_word(text);

	if (!puf_text_take_prefix(&word, "puf") ||
	    !puf_text_to_number(word, NUMBER_MAX, &command->device))
		return bad_syntax(why, "device= takes a name such as puf0");
	return 0;
}

static const struct option_syntax {
	const char *name;
	enum puf_option option;
	unsigned int verbs;
	/* Takes the value, which is not empty, from @text. NULL for a flag. */
	int (*parse)(struct puf_command *command, struct puf_text *text, const char **why);
} option_table[] = {
	{ "use=", PUF_OPTION_USE, CREATING | LOADING, parse_use },
	{ "label=", PUF_OPTION_LABEL, CREATING | LOADING, parse_label },
	{ "ring=", PUF_OPTION_RING, CREATING | LOADING, parse_ring },
	{ "device=", PUF_OPTION_DEVICE, CREATING | LOADING, parse_device },
	{ "helper=", PUF_OPTION_HELPER, CREATING, parse_blob },
	{ "enroll", PUF_OPTION_ENROLL, CREATING, NULL },
	{ "rebind", PUF_OPTION_REBIND, LOADING, NULL },
};

static int parse_option(struct puf_command *command, struct puf_text word, struct puf_text *text,
			const char **why)
{
	for (size_t i = 0; i < ARRAY_SIZE(option_table); i++) {
		const struct option_syntax *syntax = &option_table[i];

		if (syntax->parse ? !puf_text_take_prefix(&word, syntax->name) :
				    !puf_text_is(&word, syntax->name))
			continue;

		if (!(syntax->verbs & BIT(command->verb)))
			return bad_syntax(why, "an option does not go with this verb");
		if (command->options & syntax->option)
			return bad_syntax(why, "an option is given twice");
		command->options |= syntax->option;
		if (!syntax->parse)
			return 0;

		if (!puf_text_size(&word))
			return bad_syntax(why, "an option has no value");
		text->start = word.start;
		return syntax->parse(command, text, why);
	}
	return bad_syntax(why, "an option is unknown");
}

static int parse_verb(struct puf_command *command, struct puf_text *text, const char **why)
{
	struct puf_text verb = puf_text_take_word(text);
	u32 size = 0;

	if (puf_text_is(&verb, "load")) {
		command->verb = PUF_VERB_LOAD;
		return parse_blob(command, text, why);
	}

	if (puf_text_is(&verb, "new")) {
		command->verb = PUF_VERB_NEW;
		if (!puf_text_to_number(puf_text_take_word(text), PUF_KEY_MAX, &size) ||
		    size < PUF_KEY_MIN)
			return bad_syntax(why, "new takes a size from 16 to 128");
	} else if (puf_text_is(&verb, "import")) {
		command->verb = PUF_VERB_IMPORT;
		command->policy = PUF_POLICY_IMPORTED;
		size = puf_text_take_hex(text, command->key, sizeof(command->key));
		if (size < PUF_KEY_MIN || size > PUF_KEY_MAX)
			return bad_syntax(why, "import takes 16 to 128 bytes in hex");
	} else {
		return bad_syntax(why, "the verb is not new, import or load");
	}
	command->key_size = size;
	return 0;
}

/* The blob has not been authenticated yet; that only ever adds refusals. */
static int adopt_blob(struct puf_command *command, const char **why)
{
	const struct puf_blob *blob = &command->blob;

	if (puf_text_size(&command->label) != blob->label_size ||
	    memcmp(command->label.start, blob->label, blob->label_size))
		return puf_because(why, PUF_ERR_OTHER_PURPOSE, "the blob has another label");
	if (command->options & PUF_OPTION_USE && (command->policy ^ blob->policy) & PUF_POLICY_USE)
		return puf_because(why, PUF_ERR_OTHER_PURPOSE, "the blob has another use=");

	command->policy = blob->policy;
	command->key_size = blob->key_size;
	return 0;
}

int puf_command_parse(struct puf_command *command, const char *name, const char *payload,
		      size_t size, const char **why)
{
	size_t name_size = name ? strlen(name) : 0;
	struct puf_text text, word;
	int err;

	if (size > PUF_COMMAND_MAX)
		return puf_because(why, PUF_ERR_TOO_LONG, "a command has at most 16384 bytes");
	if (!name_size || name_size > PUF_NAME_MAX)
		return bad_syntax(why, "a key's name has 1 to 255 bytes");
	if (!size)
		return bad_syntax(why, "the command is empty");

	/* C callers often count the terminator. */
	if (!payload[size - 1])
		size--;
	text = (struct puf_text) { payload, payload + size };
	command->label = (struct puf_text) { name, name + name_size };

	err = parse_verb(command, &text, why);
	while (!err) {
		word = puf_text_take_word(&text);
		if (!puf_text_size(&word))
			break;
		err = parse_option(command, word, &text, why);
	}
	if (err)
		return err;

	if (memchr(command->label.start, 0, puf_text_size(&command->label)))
		return bad_syntax(why, "the label holds a NUL byte");
	if (command->options & PUF_OPTION_HELPER && command->options & PUF_OPTION_ENROLL)
		return bad_syntax(why, "helper= and enroll exclude each other");
	err = command->verb == PUF_VERB_LOAD ? adopt_blob(command, why) : 0;
	if (!err && command->policy & PUF_POLICY_FSCRYPT &&
	    (command->key_size < PUF_FSCRYPT_KEY_MIN || command->key_size > PUF_FSCRYPT_KEY_MAX))
		return bad_syntax(why, "use=fscrypt takes a key of 32 to 64 bytes");
	return err;
}
