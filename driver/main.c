// SPDX-License-Identifier: GPL-2.0-only

#include <linux/module.h>

#include "boot/boot.h"
#include "device/device.h"
#include "key/carrier.h"
#include "key/type.h"

static int __init puf_init(void)
{
	int err;

	if (!IS_BUILTIN(CONFIG_ROPUF))
		puf_carrier_find_fscrypt();

	err = puf_class_register();
	if (err)
		return err;

	/* Before any device, so that whoever sees one can add a key. */
	err = register_key_type(&puf_key_type);
	if (err)
		goto unregister_class;

	err = puf_resume_register();
	if (err)
		goto unregister_type;

	puf_platform_driver.driver.groups = puf_driver_groups;
	err = platform_driver_register(&puf_platform_driver);
	if (err)
		goto unregister_resume;
	return 0;

unregister_resume:
	puf_resume_unregister();
unregister_type:
	unregister_key_type(&puf_key_type);
unregister_class:
	puf_class_unregister();
	return err;
}
module_init(puf_init);

#ifndef MODULE
/* fscrypt starts after the drivers. */
static int __init puf_late_init(void)
{
	puf_carrier_find_fscrypt();
	return 0;
}
late_initcall_sync(puf_late_init);
#endif

static void __exit puf_exit(void)
{
	platform_driver_unregister(&puf_platform_driver);
	puf_resume_unregister();
	unregister_key_type(&puf_key_type);
	puf_class_unregister();
}
module_exit(puf_exit);

MODULE_DESCRIPTION("Keys bound to a ring-oscillator PUF");
MODULE_LICENSE("GPL");
MODULE_SOFTDEP("pre: hmac sha256");
